name: Tools
description: Installs what the scripts need in the container rust:bookworm

runs:
  using: composite
  steps:
    - uses: actions/setup-node@v4
      with:
        node-version: 20
    - shell: bash
      run: |
        # The checkout belongs to the runner's user, and the container runs as root.
        git config --global --add safe.directory "*"
        rustup component add clippy rustfmt
        rustup target add wasm32-unknown-unknown
        apt-get update -qq
        apt-get install -y -qq --no-install-recommends python3-venv qemu-user libc6-arm64-cross \
          gcc-mingw-w64-x86-64-win32 wine wine64 firefox-esr
