# Prints what Tab makes of a command line in an interactive zsh. Arguments: a folder of completions, and the line.
zmodload zsh/zpty
zpty shell zsh -f
zpty -w shell "bindkey -e; fpath=(${(q)1} \$fpath); autoload -U compinit; compinit -u -D"
zpty -w shell "$2"$'\t\C-a'"printf '%s%s' BE GIN; echo "$'\C-e'"; printf '%s%s' E ND"
zpty -r shell screen '*BEGIN*END*'
zpty -d shell
print -r -- ${${screen##*BEGIN}%%$'\r'*}
