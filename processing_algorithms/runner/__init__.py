"""What every algorithm shares: its form, the reading of its inputs and the writing of outputs."""
