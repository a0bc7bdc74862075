// Precompiled, since every test file includes it.
#include <gmock/gmock.h>
