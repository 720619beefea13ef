"""The pages on which a study is set up: its inputs and its design."""
