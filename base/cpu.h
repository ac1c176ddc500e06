/* What the machine offers, and what the environment asks for instead. */
#ifndef SL_BASE_CPU_H
#define SL_BASE_CPU_H

#include <scanlight/context.h>

/* Each checks the value, and replaces a zero from the environment or by detection. */
sl_status sl_cpu_resolve_simd(sl_simd *simd, sl_error *error);
sl_status sl_cpu_resolve_threads(int *threads, sl_error *error);

#endif
