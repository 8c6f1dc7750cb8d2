// Each script asks `hls completion --complete -- WORDS`, so one that was saved stays right for a later version. The
// answer is a line `files` or `words`, then a line for each candidate, with a tab before its meaning.

const BASH = String.raw`# Completion of hls for bash. In ~/.bashrc: eval "$(hls completion bash)"
_hls() {
  local words=() index word previous= kind current
  # bash parts words at = and :, and hls does not.
  for ((index = 1; index <= COMP_CWORD; index++)); do
    word=@{COMP_WORDS[index]}
    if ((index > 1)) && [[ $word == [=:] || $previous == [=:] ]]; then
      words[@{#words[@]} - 1]+=$word
    else
      words+=("$word")
    fi
    previous=$word
  done
  current=@{2-$word}
  COMPREPLY=()
  {
    read -r kind
    while IFS=$'\t' read -r word _; do COMPREPLY+=("$word"); done
  } < <("@{COMP_WORDS[0]/#\~/$HOME}" completion --complete -- "@{words[@]}" 2>/dev/null)
  if [[ $kind == files ]]; then
    while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$current")
  fi
}
complete -o filenames -F _hls hls
`;

const ZSH = String.raw`#compdef hls
# Completion of hls for zsh. In ~/.zshrc, after compinit: eval "$(hls completion zsh)"
_hls() {
  local -a lines candidates
  local result=1
  lines=("@{(@f)$(@{(Q)~words[1]} completion --complete -- "@{(@Q)words[2,CURRENT-1]}" "$PREFIX" 2>/dev/null)}")
  candidates=(@{@{lines[2,-1]//:/\\:}/$'\t'/:})
  compset -P 1 '--[^=]##='
  _describe -t words hls candidates && result=0
  [[ $lines[1] == files ]] && _files && result=0
  return result
}
if [[ $funcstack[1] == _hls ]]; then _hls "$@"; else compdef _hls hls; fi
`;

const FISH = String.raw`# Completion of hls for fish. Save as ~/.config/fish/completions/hls.fish
function __hls_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    set -l hls (string replace -r '^~' $HOME -- $words[1])
    set -l lines ($hls completion --complete -- $words[2..] "$current" 2>/dev/null)
    set -l flag (string match -r -- '^--[^=]+=' "$current")
    string join \n -- "$flag"$lines[2..]
    # fish offers files for a command that it does not know.
    if test "$lines[1]" = files
        complete -C "__hls_files $current"
    end
end
complete -c hls -f -a '(__hls_complete)'
`;

/** The templates write the shell's `${` as `@{`. */
const script = (template: string): string => template.replaceAll('@{', '${');

export const SCRIPTS = new Map([
  ['bash', script(BASH)],
  ['zsh', script(ZSH)],
  ['fish', FISH],
]);
