"""A package, so that one server and one browser last for these tests and no longer."""
