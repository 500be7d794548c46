"""Facts about large n: running times as exponents, and the profiles on which they are worst."""
