// The vocabulary of the core being compiled for.
#pragma once

#include "scalar/lanes.hpp"
