# shellcheck shell=bash
# Part of tools.sh: a Rust toolchain with the wasm32 target, from rustup or else from Debian.

readonly DEBIAN_RUST=$TOOLS/debian-rust
RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
readonly RUST_VERSION
readonly RUST_ADVICE="Install Rust $RUST_VERSION or later from https://rustup.rs (or run \
'rustup update'), then run 'rustup target add $WASM_TARGET'."

# Whether the Rust on PATH is new enough, and can compile and link for wasm32.
rust_is_ready() {
  have cargo && at_least rustc "$RUST_VERSION" || return
  # A folder of its own, since two scripts may ask at once.
  local probe=target/probe-$$ status=0
  mkdir -p $probe
  rustc --target "$WASM_TARGET" --crate-type cdylib --out-dir $probe - </dev/null 2>/dev/null || status=$?
  rm -r $probe
  return $status
}

need_rust() {
  have cc || install_packages "Install a C compiler, which Rust links with." build-essential
  rust_is_ready && return
  if [ -d "$DEBIAN_RUST" ] && PATH="$DEBIAN_RUST:$PATH" rust_is_ready; then
    export PATH="$DEBIAN_RUST:$PATH"
    return
  fi
  if have rustup; then
    say "Installing the $WASM_TARGET target with rustup"
    rustup target add "$WASM_TARGET" >&2 && rust_is_ready && return
    say "rustup gave no Rust $RUST_VERSION or later with that target; trying Debian's compiler"
  fi
  install_debian_rust
  export PATH="$DEBIAN_RUST:$PATH"
  rust_is_ready || fail "$RUST_ADVICE"
}

need_rust_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  have rustup || fail "Install clippy and rustfmt for your Rust toolchain."
  say "Installing clippy and rustfmt with rustup"
  rustup component add clippy rustfmt >&2
}

# Debian 12 has a current compiler, rustc-web, and its library's source, but no wasm32 build of it.
install_debian_rust() {
  local llvm tool
  install_packages "$RUST_ADVICE" rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  install_packages "$RUST_ADVICE" "lld-$llvm"

  # A folder of links, to put these before rustup's on PATH.
  mkdir -p "$DEBIAN_RUST"
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$DEBIAN_RUST/$tool"
  done
  ln -sf "/usr/bin/lld-$llvm" "$DEBIAN_RUST/rust-lld"
  PATH="$DEBIAN_RUST:$PATH" rust_is_ready || PATH="$DEBIAN_RUST:$PATH" build_wasm_library
}

build_wasm_library() {
  local work library
  library=$(rustc --print target-libdir --target "$WASM_TARGET")
  say "Building Rust's standard library for $WASM_TARGET into $library (some minutes, once)"
  work=$(mktemp -d)
  (
    cd "$work" || exit
    cargo init -q --lib --vcs none --name probe
    # Bitcode is embedded so that programs can be linked with LTO.
    RUSTC_BOOTSTRAP=1 CARGO_TARGET_DIR=target \
      RUSTFLAGS='-Cembed-bitcode=yes -Zforce-unstable-if-unmarked' \
      cargo build --release --target "$WASM_TARGET" -Zbuild-std=std,panic_abort,test >&2
  )
  rm "$work/target/$WASM_TARGET"/release/deps/libprobe-*
  as_root rm -rf "$library"
  as_root install -D -m 644 -t "$library" "$work/target/$WASM_TARGET"/release/deps/*.{rlib,rmeta}
  rm -rf "$work"
}
