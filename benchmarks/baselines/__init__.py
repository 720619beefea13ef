"""The published methods, written from the papers on the product's own costs and rules."""
