#include "pipeline/model/boolean/wide.h"

#include <stdbool.h>

static void trim(sl_wide *value) {
    while (value->length > 0 && value->words[value->length - 1] == 0)
        value->length--;
    if (value->length == 0)
        value->sign = 0;
}

void sl_wide_set(sl_wide *result, int64_t value) {
    uint64_t magnitude = value < 0 ? -(uint64_t)value : (uint64_t)value;
    result->sign = (value > 0) - (value < 0);
    result->words[0] = (uint32_t)magnitude;
    result->words[1] = (uint32_t)(magnitude >> 32);
    result->length = result->words[1] ? 2 : value != 0;
}

void sl_wide_multiply(sl_wide *result, const sl_wide *a, const sl_wide *b) {
    result->sign = a->sign * b->sign;
    result->length = result->sign ? a->length + b->length : 0;
    for (int i = 0; result->sign && i < a->length; i++) {
        uint64_t carry = 0;
        for (int j = 0; j < b->length; j++) {
            carry += (uint64_t)a->words[i] * b->words[j] + (i ? result->words[i + j] : 0);
            result->words[i + j] = (uint32_t)carry;
            carry >>= 32;
        }
        result->words[i + b->length] = (uint32_t)carry;
    }
    trim(result);
}

static bool is_smaller(const sl_wide *a, const sl_wide *b) {
    if (a->length != b->length)
        return a->length < b->length;
    for (int i = a->length - 1; i >= 0; i--)
        if (a->words[i] != b->words[i])
            return a->words[i] < b->words[i];
    return false;
}

void sl_wide_add_product(sl_wide *sum, int sign, const sl_wide *a, const sl_wide *b) {
    if (a->sign == 0 || b->sign == 0)
        return;
    sl_wide term;
    sl_wide_multiply(&term, a, b);
    term.sign *= sign;

    bool term_leads = is_smaller(sum, &term);
    const sl_wide *large = term_leads ? &term : sum, *small = term_leads ? sum : &term;
    int64_t direction = large->sign * small->sign, carry = 0;
    int length = large->length;
    for (int i = 0; i < length; i++) {
        carry += large->words[i] + (i < small->length ? direction * small->words[i] : 0);
        sum->words[i] = (uint32_t)carry;
        carry = carry < 0 ? -1 : carry >> 32;
    }
    sum->words[length] = (uint32_t)carry;
    sum->sign = large->sign;
    sum->length = length + 1;
    trim(sum);
}

double sl_wide_to_double(const sl_wide *value) {
    double result = 0;
    for (int i = value->length - 1; i >= 0; i--)
        result = result * 0x1p32 + value->words[i];
    return value->sign * result;
}
