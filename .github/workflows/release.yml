name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: ./.github/actions/tools
      - uses: actions/setup-python@v5
        with:
          python-version: |
            3.10
            3.15
      - run: scripts/release "$GITHUB_REF_NAME"
      - run: scripts/test-release python3.10 python3.15
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  github:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}

  pypi:
    needs: build
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
      - run: mkdir python && mv dist/*.whl "dist/jcount-${GITHUB_REF_NAME#v}.tar.gz" python/
      - uses: pypa/gh-action-pypi-publish@release/v1
        with:
          packages-dir: python
