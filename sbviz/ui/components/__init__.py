"""What the browser draws with code of our own. Each module lies beside its script and styles."""
