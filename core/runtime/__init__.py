"""What any code needs while it runs: progress and Stop, caches bounded in bytes, and the bundled files."""
