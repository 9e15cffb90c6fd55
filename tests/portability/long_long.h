// Makes int64_t a long long, as it is on macOS, so that code which takes it for a long does not compile. It
// stands in for glibc's own headers, and so must come first.
#pragma once

#define _BITS_STDINT_INTN_H
#define _BITS_STDINT_UINTN_H
typedef signed char int8_t;
typedef short int16_t;
typedef int int32_t;
typedef long long int64_t;
typedef unsigned char uint8_t;
typedef unsigned short uint16_t;
typedef unsigned uint32_t;
typedef unsigned long long uint64_t;

#include <inttypes.h>

#undef __PRI64_PREFIX
#define __PRI64_PREFIX "ll"
#undef __INT64_C
#define __INT64_C(number) number##LL
#undef __UINT64_C
#define __UINT64_C(number) number##ULL
