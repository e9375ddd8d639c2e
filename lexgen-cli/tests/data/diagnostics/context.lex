Name = /[a-z]+/
End = /\z/
Semicolon = /\z/ after Name
Open = /(?<hashes>#*)"/ push Raw
mode Raw { Close = /"\k<tag>/ pop }
