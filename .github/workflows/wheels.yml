# Builds the Python wheels and the source archive, and tries each wheel.
name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheel:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.10"
      - uses: PyO3/maturin-action@v1
        with:
          args: --release --locked --out wheels
          manylinux: auto
          rust-toolchain: stable
      # The archive leaves out the site's crates, which the lock file lists, so it cannot be built with --locked.
      - if: runner.os == 'Linux'
        uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out wheels
      - run: python -m pip install --no-index --find-links wheels --only-binary packscope packscope
      - run: python -c "import packscope; assert packscope.solve([5, 4, 4, 3, 2, 2], capacity=10).optimal"
      - uses: actions/upload-artifact@v6
        with:
          name: wheels-${{ matrix.os }}
          path: wheels
