"""What an open IFC model says besides its geometry: relations, units, properties and materials."""
