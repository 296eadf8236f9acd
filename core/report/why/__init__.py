"""Why a plan is as it is, in sentences: one module for the centers, and one for the places that go short."""
