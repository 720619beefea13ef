"""Ready-made Processing models. scripts/make_models.py writes the .model3 files."""
