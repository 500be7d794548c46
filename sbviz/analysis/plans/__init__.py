"""How a method sizes its lists, primes and families at a given n."""
