packages:
  - packages/*
  - bench

# No dependency runs a script on install. The benchmark builds the peers that need it.
onlyBuiltDependencies: []
ignoreDepScripts: true
