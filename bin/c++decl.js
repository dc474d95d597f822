#!/usr/bin/env node
// The same program. It sees this name, and starts in C++.
require('./cdecl.js');
