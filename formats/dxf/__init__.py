"""DXF drawings. They need ezdxf."""
