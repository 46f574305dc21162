# shellcheck shell=bash
# Completion for ibiscope and ibiscope-cli. Commands, options and their choices are read from the
# program's own --help. The helpers share the variables of _ibiscope.

_ibiscope_ask() {
  LC_ALL=C LANGUAGE='' "$program" "$@" 2>/dev/null
}

# Offers the lines of standard input. They may come from a model, and `compgen -W` would expand them.
_ibiscope_offer() {
  local word
  while IFS= read -r word; do
    [[ $word ]] && printf -v word %q "$word" && [[ $word == "$cur"* ]] && COMPREPLY+=("$word")
  done
}

_ibiscope_commands() {
  sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p' <<<"$help"
}

_ibiscope_options() {
  sed -nE 's/^  (-., |ibiscope-cli )?(--[a-z-]+).*/\2/p' <<<"$help"
  echo --help
}

# _ibiscope_rules [PATTERN]
_ibiscope_rules() {
  _ibiscope_ask rules | sed -n "/${1-.}/s/ .*//p"
}

# _ibiscope_names KEYWORD_PATTERN: their arguments in the model that is on the command line.
_ibiscope_names() {
  [[ -f $model ]] || return
  LC_ALL=C sed -nE "s/^\[($1)\][[:blank:]]*([^|]*[^|[:space:]]).*/\2/Ip" <"$model"
}

# The choices in a description such as "The stimulus: 7, 15 (the default) or 31; ...".
_ibiscope_choices() {
  local list='(^|: )([a-z0-9-]+(, [a-z0-9-]+)* or [a-z0-9-]+)(;|$)'
  [[ ${1// (the default)/} =~ $list ]] || return
  list=${BASH_REMATCH[2]/ or /, }
  echo "${list//, /$'\n'}"
}

# Completes the value of the option in $prev. Fails if that is no option with a value.
_ibiscope_value() {
  [[ $prev =~ ^--?[a-z-]+$ ]] || return
  local line=$'\n'"  ($prev, --[a-z-]+|(-., )?$prev)=([^ ]+) +([^"$'\n'"]*)"
  [[ $help =~ $line ]] || return
  local value=${BASH_REMATCH[3]} description=${BASH_REMATCH[4]}
  case $prev=$value in
    --rule=RULE) _ibiscope_offer < <(_ibiscope_rules '(has a fix)$') ;;
    *=RULE) _ibiscope_offer < <(_ibiscope_rules) ;;
    --model=* | --receiver=*) _ibiscope_offer < <(_ibiscope_names 'model|model[ _]selector') ;;
    --submodel=*) _ibiscope_offer < <(_ibiscope_names submodel) ;;
    --component=*) _ibiscope_offer < <(_ibiscope_names component) ;;
    --receiver-file=* | *=FILE.ibs*) _filedir ibs ;;
    *=CSV) _filedir csv ;;
    *=OUT | *=FILE)
      local types
      types=$(grep -oE ' \.[a-z]+' <<<"$description" | tr -d ' .' | paste -sd '|')
      _filedir "${types:+@($types)}"
      ;;
    *) _ibiscope_offer < <(_ibiscope_choices "$description") ;;
  esac
  return 0
}

_ibiscope_operand() {
  local usage
  usage=$(sed -n 2p <<<"$help")
  case $usage in
    *' [RULE]') _ibiscope_offer < <(_ibiscope_rules) ;;
    *' FILE.ami') _filedir ami ;;
    *' FILE CSV '*) if [[ $model ]]; then _filedir csv; else _filedir "@($models)"; fi ;;
    *' ibiscope '* | *' check '*) _filedir "@($models|zip)" ;;
    *' --tx '*) _ibiscope_offer < <(_ibiscope_options) ;;
    *) _filedir "@($models)" ;;
  esac
}

_ibiscope() {
  # shellcheck disable=SC2034 # _init_completion sets them all.
  local cur prev words cword split
  _init_completion -s || return

  local program=${1/#\~\//$HOME/} models='ibs|pkg|ebd|icm|ami|ims|emd'
  local help word command=() model=''
  help=$(_ibiscope_ask --help) || return
  for word in "${words[@]:1:cword-1}"; do
    if [[ $help == *$'\nCommands:'* ]]; then
      _ibiscope_commands | grep -qxFe "$word" || return
      command+=("$word")
      help=$(_ibiscope_ask "${command[@]}" --help)
    elif [[ ! $model && ${word,,} =~ \.($models)[\"\']?$ ]]; then
      model=${word//[\\\"\']/}
      model=${model/#\~\//$HOME/}
    fi
  done

  if _ibiscope_value || [[ $split == true ]]; then
    return
  elif [[ $cur == -* ]]; then
    _ibiscope_offer < <(_ibiscope_options)
  elif [[ $help == *$'\nCommands:'* ]]; then
    _ibiscope_offer < <(_ibiscope_commands)
  else
    _ibiscope_operand
  fi
}

complete -F _ibiscope ibiscope ibiscope-cli
