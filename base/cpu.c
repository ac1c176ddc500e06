#include "base/cpu.h"

#include <sched.h>
#include <stdlib.h>
#include <strings.h>
#include <sys/auxv.h>

#include "base/numeric.h"

/* From the slowest to the fastest, as in the enum. */
static const char *const simd_names[] = {"auto", "scalar", "sse2", "avx2", "neon"};

const char *sl_simd_name(sl_simd simd) {
    return (size_t)simd < SL_COUNT(simd_names) ? simd_names[simd] : "unknown";
}

bool sl_simd_is_available(sl_simd simd) {
#if defined(__x86_64__) || defined(__i386__)
    if (simd == SL_SIMD_SSE2)
        return __builtin_cpu_supports("sse2");
    if (simd == SL_SIMD_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
               __builtin_cpu_supports("bmi2");
#elif defined(__aarch64__)
    if (simd == SL_SIMD_NEON)
        return true;
#elif defined(__arm__)
    const unsigned long hwcap_neon = 1 << 12;
    if (simd == SL_SIMD_NEON)
        return getauxval(AT_HWCAP) & hwcap_neon;
#endif
    return simd == SL_SIMD_AUTO || simd == SL_SIMD_SCALAR;
}

sl_status sl_cpu_resolve_simd(sl_simd *simd, sl_error *error) {
    const char *name = secure_getenv("SCANLIGHT_SIMD");
    if (*simd == SL_SIMD_AUTO && name && *name) {
        size_t i = 0;
        while (i < SL_COUNT(simd_names) && strcasecmp(name, simd_names[i]) != 0)
            i++;
        if (i == SL_COUNT(simd_names))
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "SCANLIGHT_SIMD is \"%s\"; use scalar, sse2, avx2 or neon", name);
        *simd = (sl_simd)i;
    }
    if (!sl_simd_is_available(*simd))
        return sl_error_set(error, SL_ERROR_UNSUPPORTED,
                            "this CPU cannot run %s code; unset SCANLIGHT_SIMD or the simd option",
                            sl_simd_name(*simd));
    if (*simd == SL_SIMD_AUTO) {
        *simd = SL_SIMD_NEON;
        while (!sl_simd_is_available(*simd))
            --*simd;
    }
    return SL_OK;
}

sl_status sl_cpu_resolve_threads(int *threads, sl_error *error) {
    if (*threads < 0 || *threads > SL_MAX_THREADS)
        return sl_error_set(error, SL_ERROR_ARGUMENT,
                            "cannot use %d threads; ask for 1 to %d, or 0 for one per CPU",
                            *threads, SL_MAX_THREADS);
    if (*threads)
        return SL_OK;

    const char *text = secure_getenv("SCANLIGHT_THREADS");
    if (text && *text) {
        char *end;
        long count = strtol(text, &end, 10);
        if (*end || count < 1 || count > SL_MAX_THREADS)
            return sl_error_set(error, SL_ERROR_ARGUMENT,
                                "SCANLIGHT_THREADS is \"%s\"; use a number from 1 to %d", text,
                                SL_MAX_THREADS);
        *threads = (int)count;
        return SL_OK;
    }
    cpu_set_t usable;
    int cpus = sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable) : 1;
    *threads = SL_MIN(cpus, SL_MAX_THREADS);
    return SL_OK;
}
