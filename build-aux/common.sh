# shellcheck shell=bash
# Shared by run, test and lint.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# A distribution's Python modules belong to its own interpreter, which need not be first on PATH.
python=/usr/bin/python3
[[ -x $python ]] || python=python3

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_installed() {
  local package=$1 evidence=$2
  if has_apt; then
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) =~ \
      (^|$'\n')installed ]]
    return
  fi
  case $evidence in
    command:*) command -v "${evidence#*:}" >/dev/null ;;
    library:*) pkg-config --exists "${evidence#*:}" 2>/dev/null ;;
    python:*) "$python" -c "import ${evidence#*:}" 2>/dev/null ;;
    *) true ;;
  esac
}

apt_get() {
  local command=(env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=120 "$@")
  if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi
}

# Package lists may be absent or out of date, and only an attempt tells.
install_packages() {
  local install=(install --yes --no-install-recommends "$@")
  if apt-get --simulate "${install[@]}" >/dev/null 2>&1 && apt_get "${install[@]}"; then
    return
  fi
  apt_get update || echo "Not every package list could be updated." >&2
  apt_get "${install[@]}"
}

# need_packages GROUP...: sees that those groups of packages.txt are installed, or exits.
need_packages() {
  local group package evidence missing=() described=()
  while read -r group package evidence; do
    if [[ -n $group && " $* " == *" $group "* ]] && ! is_installed "$package" "$evidence"; then
      missing+=("$package")
      described+=("$package (${evidence/:/ })")
    fi
  done <"$root/build-aux/packages.txt"
  ((${#missing[@]} > 0)) || return 0

  if ! has_apt; then
    echo "Install your system's equivalents of these Debian packages, then try again:" >&2
    printf '  %s\n' "${described[@]}" >&2
    exit 1
  fi
  if ((EUID == 0)) || command -v sudo >/dev/null; then
    echo "Installing ${missing[*]}" >&2
    install_packages "${missing[@]}" >&2 && return
  fi
  echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
  exit 1
}

# configure FOLDER [MESON_OPTION...]
configure() {
  local folder=$1
  shift
  if [[ ! -f $folder/build.ninja ]]; then
    meson setup "$@" "$folder" "$root"
  elif (($# > 0)); then
    meson configure "$@" "$folder"
  fi
}
