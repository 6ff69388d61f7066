# Usage: zsh type-into.zsh SHELL SETUP LINE...
# Types each line and a tab into an interactive shell on a terminal, and prints the arguments that result.
zmodload zsh/zpty
TERM=dumb zpty terminal $1
zpty -w terminal $2
for line in "${@[3,-1]}"; do
    # The editor must be reading before the tab is sent.
    zpty -w terminal 'printf "%s%s\n" rea dy'
    zpty -r terminal output '*ready*PROMPT>*'
    zpty -w terminal "$line"$'\t\C-a'"printf '%s\n' >typed "
    zpty -w terminal 'printf "%s%s\n" do ne'
    zpty -r terminal output '*done*PROMPT>*'
    print -r -- ${(f)"$(<typed)"}
done
zpty -d terminal
