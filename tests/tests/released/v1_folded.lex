# v1_folded.rs was generated from this. Never regenerate it.
# With a table that is large enough to be folded.
backend direct
Long = /(abcdefghijklmnopqrstuvwxyz0123456789){8}/
Short = /[a-z0-9]/
