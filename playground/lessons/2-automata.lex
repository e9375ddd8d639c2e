# From a regex to its DFA
#
# Open the tab Automata, and step through the subset
# construction. It turns the ε-NFA into a DFA. Hopcroft's
# algorithm then merges the states that nothing tells apart.

Word = /(ab|cb)+d?/
skip /[ \n]/
