"""Any theorem, from its statement alone. Instances and certificates are concrete records."""
