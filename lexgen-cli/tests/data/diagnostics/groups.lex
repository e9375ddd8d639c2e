Wide = /(?<name>a)b{2000}/
