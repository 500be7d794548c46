"""What runs solvers to show them: traces, the race and the certificate scene."""
