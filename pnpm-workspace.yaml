packages:
  - packages/*
  - tools/*
ignoredBuiltDependencies:
  - esbuild
  - nx
confirmModulesPurge: false
