packages:
  - packages/*
  - tools/*
ignoredBuiltDependencies:
  - nx
confirmModulesPurge: false
