"""The Processing provider: one thin file per algorithm, each built from its job."""
