"""What is placed by chainage: stations, shafts, controls, land and other tables."""
