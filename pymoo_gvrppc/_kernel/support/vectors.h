/* `least_score` of local/insertion.pxd for four places at a time, with the same result to the bit.
 * It is compiled for AVX2 whatever the build's flags, and used if the processor has that. */

#include <stdint.h>
#include <string.h>

#define GVRPPC_BLOCKED 1e300 /* the score of a place that breaks a limit */
#define GVRPPC_PLACE_BITS 0xFFFF

typedef struct {       /* what makes up the score of a place in one route, but for its hours */
    double full;       /* for a unit of detour with everything on board */
    double per_moment;
    double carry;      /* for taking the customer's own load a unit of distance along */
    double slope;      /* of the band, if it is one of lengths */
    double offset;     /* of the route's length from the band's middle */
    double half_width;
    double room;       /* the longest detour allowed */
} gvrppc_rates;

/* A score carries its place in its last bits, so that one minimum finds both, in any order. */
static inline double gvrppc_numbered(double score, int place) {
    uint64_t bits;
    memcpy(&bits, &score, sizeof bits);
    bits = (bits & ~(uint64_t)GVRPPC_PLACE_BITS) | (uint64_t)place;
    memcpy(&score, &bits, sizeof bits);
    return score;
}

static inline int gvrppc_number_in(double score) {
    uint64_t bits;
    memcpy(&bits, &score, sizeof bits);
    return (int)(bits & GVRPPC_PLACE_BITS);
}

#if defined(__x86_64__) && defined(__GNUC__)
#include <immintrin.h>

#define gvrppc_has_vectors() (__builtin_cpu_supports("avx2") != 0)
#define GVRPPC_ALL(value) _mm256_set1_pd(value)
/* Plain loads: on many processors the gather instruction is several times slower. */
#define GVRPPC_PICK(row, at) _mm256_setr_pd(row[(at)[0]], row[(at)[1]], row[(at)[2]], row[(at)[3]])

__attribute__((target("avx2"))) static double gvrppc_least_by_fours(
    const gvrppc_rates* rates, const int* stops, const double* distances, const double* loads,
    const double* incoming, const double* outgoing, int size, int returns
) {
    const __m256i last = _mm256_set1_epi64x(size), open_end = _mm256_set1_epi64x(size | -returns);
    const __m256d place_bits = (__m256d)_mm256_set1_epi64x(GVRPPC_PLACE_BITS);
    __m256i places = _mm256_setr_epi64x(0, 1, 2, 3);
    __m256d least = GVRPPC_ALL(GVRPPC_BLOCKED);
    for (long after = 0; after <= size; after += 4, places += 4) {
        __m256d onward = GVRPPC_PICK(outgoing, stops + after + 1);
        onward = _mm256_andnot_pd((__m256d)(places == open_end), onward);
        __m256d arrival = _mm256_loadu_pd(distances + after) + GVRPPC_PICK(incoming, stops + after);
        __m256d detour = arrival + onward - _mm256_loadu_pd(distances + after + 1);
        __m256d astray = _mm256_andnot_pd(GVRPPC_ALL(-0.0), rates->offset + detour);
        __m256d score = detour * (rates->full - rates->per_moment * _mm256_loadu_pd(loads + after))
            + rates->carry * arrival
            + rates->slope * _mm256_max_pd(astray, GVRPPC_ALL(rates->half_width));
        __m256d blocked = _mm256_or_pd((__m256d)(places > last), (__m256d)(detour > rates->room));
        score = _mm256_blendv_pd(score, GVRPPC_ALL(GVRPPC_BLOCKED), blocked);
        score = _mm256_or_pd(_mm256_andnot_pd(place_bits, score), (__m256d)places);
        least = _mm256_min_pd(least, score);
    }
    __m128d half = _mm_min_pd(_mm256_castpd256_pd128(least), _mm256_extractf128_pd(least, 1));
    return _mm_cvtsd_f64(_mm_min_sd(half, _mm_unpackhi_pd(half, half)));
}

#else
#define gvrppc_has_vectors() 0
#define gvrppc_least_by_fours(...) GVRPPC_BLOCKED
#endif
