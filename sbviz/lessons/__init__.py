"""The teaching material: tour, pseudocode, questions and glossary."""
