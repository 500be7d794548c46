"""Where instances come from: typed text, files, generators and presets."""
