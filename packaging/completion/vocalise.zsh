#compdef vocalise
# Completion for zsh. The program says what fits, so this knows no command or option.

local -a offer candidates
offer=(${(f)"$(${(Q)~words[1]} complete vocalise "${(@Q)words[2,CURRENT-1]}" "${(Q)PREFIX}" 2>/dev/null)"})
compset -P 1 '--*='
case $offer[1] in
files) _files ;;
folders) _files -/ ;;
words)
    candidates=(${${${offer[2,-1]//:/\\:}%$'\t'}/$'\t'/:})
    _describe argument candidates
    ;;
esac
