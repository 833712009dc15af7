"""The report's theorem, and any other reduction from set cover to MLO, through `spec`."""
