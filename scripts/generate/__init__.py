"""Turns the Vulkan registry and the SPIR-V grammar into C++ tables at build time."""
