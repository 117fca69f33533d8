#pragma once

namespace shadervet {

// One line for each rule, with tab-separated fields: ID, coverage status, note, specification page and text.
// scripts/generate/catalogue.py generates it.
const char* catalogue_text();

}  // namespace shadervet
