"""Speed targets, measured by `tox -e benchmarks`."""
