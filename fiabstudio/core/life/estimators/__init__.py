"""The ways of estimating a law. `core.life.fitting` chooses among them."""
