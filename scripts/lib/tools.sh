# shellcheck shell=bash
# Sourced by the scripts. Moves to the project's top folder, and defines a `need_…` function for
# each tool, which does nothing if a suitable one is on PATH and otherwise installs it.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

readonly WASM_TARGET=wasm32-unknown-unknown
readonly TRUNK_VERSION=0.21.14
readonly NODE_VERSION=20.19
readonly RUFF_VERSION=0.17.8
readonly MYPY_VERSION=2.5.0

# Installed tools go here, where every checkout finds them.
readonly TOOLS=${DELAYLAB_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/delay-lab}
export PATH="$TOOLS/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '==> %s\n' "$*" >&2; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

have() { command -v "$1" >/dev/null; }

# version_of PROGRAM: the first version number that it prints, or nothing.
version_of() {
  { "$1" --version 2>/dev/null || true; } | grep -Eo '[0-9]+(\.[0-9]+)+' | sed -n 1p || true
}

# at_least PROGRAM VERSION
at_least() {
  printf '%s\n' "$2" "$(version_of "$1")" | sort -c -t. -k1,1n -k2,2n -k3,3n 2>/dev/null
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif have sudo; then
    sudo "$@"
  else
    fail "there is no sudo here. Run this as root, and then try again: $*"
  fi
}

# install_packages ADVICE PACKAGE…: installs Debian packages. Where it cannot, it fails with ADVICE.
install_packages() {
  local advice=$1
  shift
  have apt-get || fail "$advice"
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>&1 | sort -u)" != installed ] || return 0
  say "Installing the system packages $*"
  as_root apt-get update -qq >&2 || say "Some package lists could not be updated"
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "$@" >&2 || fail "$advice"
}

# shellcheck source=scripts/lib/rust.sh
. scripts/lib/rust.sh

# An unoptimised build of these tools is ready several times sooner, and is fast enough.
install_crate() {
  CARGO_PROFILE_DEV_DEBUG=false cargo install --debug --force --root "$TOOLS" "$@" >&2
  hash -r
}

need_trunk() {
  at_least trunk $TRUNK_VERSION && return
  say "Installing Trunk $TRUNK_VERSION into $TOOLS (some minutes, once)"
  install_crate --locked "trunk@$TRUNK_VERSION" --no-default-features --features rustls
}

# The program must be of the very version of the library in Cargo.lock.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [ "$(version_of wasm-bindgen)" = "$version" ] && return
  say "Installing wasm-bindgen $version into $TOOLS (some minutes, once)"
  install_crate "wasm-bindgen-cli@$version" --no-default-features --bin wasm-bindgen
}

need_node_modules() {
  local advice="Install Node.js $NODE_VERSION or later, with npm: https://nodejs.org"
  { have node && have npm; } || install_packages "$advice" nodejs npm
  at_least node $NODE_VERSION || fail "Node.js $(version_of node) is too old. $advice"
  export PATH="$PWD/node_modules/.bin:$PATH"
  cmp -s package-lock.json node_modules/.installed-lock && return
  say "Installing the packages of package.json into node_modules"
  npm ci --no-audit --no-fund >&2
  cp package-lock.json node_modules/.installed-lock
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome ||
    install_packages "Install Chromium or Chrome, and set CHROMIUM to its path." \
      chromium fonts-dejavu-core
}

need_firefox() {
  [ -n "${FIREFOX:-}" ] || have firefox || have firefox-esr ||
    install_packages "Install Firefox, and set FIREFOX to its path." firefox-esr
}

need_webkit() {
  { [ -n "${WEBKIT_DRIVER:-}" ] || have WebKitWebDriver; } && have xvfb-run && have xauth && return
  install_packages "Install WebKitGTK's WebKitWebDriver, and Xvfb with xvfb-run." \
    webkit2gtk-driver xvfb xauth
}

need_shellcheck() {
  have shellcheck || install_packages "Install ShellCheck: https://www.shellcheck.net" shellcheck
}

need_python() {
  python3 -c 'import ensurepip' 2>/dev/null ||
    install_packages "Install Python 3, with its venv module." python3 python3-venv
}

need_numpy() {
  "$TOOLS/numpy/bin/python3" -c 'import numpy' 2>/dev/null && return
  need_python
  say "Installing NumPy into $TOOLS"
  python3 -m venv --clear "$TOOLS/numpy"
  "$TOOLS/numpy/bin/pip" install -q numpy >&2
}

need_octave_and_latex() {
  have octave-cli || install_packages "Install GNU Octave: https://octave.org" octave
  have pdflatex || install_packages "Install TeX Live, with pdflatex." texlive-latex-base lmodern
}

need_python_linters() {
  [ "$(version_of ruff) $(version_of mypy)" = "$RUFF_VERSION $MYPY_VERSION" ] && return
  need_python
  say "Installing ruff $RUFF_VERSION and mypy $MYPY_VERSION into $TOOLS"
  python3 -m venv --clear "$TOOLS/linters"
  "$TOOLS/linters/bin/pip" install -q "ruff==$RUFF_VERSION" "mypy==$MYPY_VERSION" >&2
  mkdir -p "$TOOLS/bin"
  ln -sf "$TOOLS/linters/bin/ruff" "$TOOLS/linters/bin/mypy" "$TOOLS/bin"
  hash -r
}
