#pragma once

namespace shadervet {

// A line for each rule: its ID, our status, a note on that, the specification's page, and its text, between tabs.
// scripts/generate/catalogue.py writes it.
const char* catalogue_text();

}  // namespace shadervet
