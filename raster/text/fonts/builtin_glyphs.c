#include "raster/text/fonts/builtin_glyphs.h"

#include <string.h>
#include <uchar.h>

#include "base/numeric.h"

struct drawing {
    uint16_t character;
    int8_t left, width, right;
    const char *strokes;
};

/* In order of character, starting with all of ASCII. */
static const struct drawing drawings[] = {
    {' ', 0, 18, 0, ""},
    {'!', 9, 0, 9, "M0 64L0 20D0 1"},
    {'"', 7, 16, 7, "M0 67L0 48M16 67L16 48"},
    {'#', 4, 48, 4, "M20 64L10 0M38 64L28 0M3 44L48 44M0 20L45 20"},
    {'$', 6, 37, 6, "M34 58Q28 64 18 64H1 48C1 30 37 36 37 16V18 0Q7 0 0 7M18 75L18-11"},
    {'%', 5, 64, 5, "M0 48V12 64 24 48 12 32 0 48M40 16V52 32 64 16 52 0 40 16M52 64L12 0"},
    {'&', 5, 52, 2, "M51 0L14 40Q9 46 9 52V22 64 35 52C35 36 0 36 0 16V19 0C34 0 45 12 48 30"},
    {'\'', 7, 0, 7, "M0 67L0 48"},
    {'(', 8, 15, 4, "M15 71C5 60 0 45 0 28C0 11 5-4 15-15"},
    {')', 4, 15, 8, "M0 71C10 60 15 45 15 28C15 11 10-4 0-15"},
    {'*', 5, 30, 5, "M15 68L15 52M0 57L15 52 30 57M6 38L15 52 24 38"},
    {'+', 6, 40, 6, "M0 28L40 28M20 48L20 8"},
    {',', 5, 6, 7, "D5 1M6 1Q6-8 0-14"},
    {'-', 6, 22, 6, "M0 26L22 26"},
    {'.', 9, 0, 9, "D0 1"},
    {'/', 3, 27, 3, "M27 69L0-8"},
    {'0', 6, 38, 6, "M0 32C0 53 7 64 19 64C31 64 38 53 38 32C38 11 31 0 19 0C7 0 0 11 0 32"},
    {'1', 6, 38, 6, "M4 52L21 64 21 0M4 0L37 0"},
    {'2', 6, 38, 6, "M1 56Q8 64 19 64H36 47C36 33 22 24 1 0L38 0"},
    {'3', 6, 38, 6, "M2 58Q9 64 19 64H35 49 17 34L13 34M17 34H37 17 18 0Q7 0 0 6"},
    {'4', 4, 42, 4, "M31 0L31 64 0 17 42 17"},
    {'5', 6, 38, 6, "M34 64L6 64 3 35Q10 40 19 40H37 20 18 0Q7 0 1 6"},
    {'6', 6, 38, 6, "M34 60Q29 64 22 64H0 29L0 21V20 0 38 20 20 40 0 21"},
    {'7', 6, 38, 6, "M0 64L38 64 12 0"},
    {'8', 6, 38, 6, "M19 34H3 49 19 64 35 49 19 34 0 17 19 0 38 17 19 34"},
    {'9', 6, 38, 6, "M4 4Q9 0 16 0H38 35L38 43V18 64 0 44 18 24 38 43"},
    {':', 9, 0, 9, "D0 1D0 42"},
    {';', 5, 6, 7, "D5 42D5 1M6 1Q6-8 0-14"},
    {'<', 7, 38, 7, "M38 47L0 28 38 9"},
    {'=', 6, 40, 6, "M0 39L40 39M0 17L40 17"},
    {'>', 7, 38, 7, "M0 47L38 28 0 9"},
    {'?', 4, 31, 5, "M0 58Q6 64 15 64H31 50C31 36 14 36 14 20D14 1"},
    {'@', 5, 72, 5,
     "M50 25V35 43 20 25 35 8 50 25M50 43L50 19V60 8 72 29 37 64 0 26 36-12Q46-12 53-9"},
    {'A', 2, 54, 2, "M0 0L27 64 54 0M8 18L46 18"},
    {'B', 8, 40, 5, "M0 34L20 34H37 49 20 64L0 64 0 0 21 0H40 17 20 34"},
    {'C', 5, 49, 4, "M49 57Q41 64 30 64H0 32 30 0Q41 0 49 7"},
    {'D', 8, 49, 5, "M0 0L0 64 18 64H49 32 18 0L0 0"},
    {'E', 8, 36, 5, "M36 64L0 64 0 0 36 0M0 33L32 33"},
    {'F', 8, 35, 3, "M35 64L0 64 0 0M0 32L31 32"},
    {'G', 5, 52, 6, "M49 57Q41 64 30 64H0 32 31 0Q43 0 52 5L52 30 32 30"},
    {'H', 8, 46, 8, "M0 64L0 0M46 64L46 0M0 33L46 33"},
    {'I', 9, 0, 9, "M0 64L0 0"},
    {'J', 2, 25, 8, "M25 64L25 17V10 0Q4 0 0 3"},
    {'K', 8, 42, 2, "M0 64L0 0M40 64L0 23M14 37L42 0"},
    {'L', 8, 34, 3, "M0 64L0 0 34 0"},
    {'M', 8, 60, 8, "M0 0L0 64 30 10 60 64 60 0"},
    {'N', 8, 47, 8, "M0 0L0 64 47 0 47 64"},
    {'O', 5, 58, 5, "M0 32V29 64 58 32 29 0 0 32"},
    {'P', 8, 39, 4, "M0 0L0 64 20 64H39 45 20 26L0 26"},
    {'Q', 5, 58, 5, "M0 32V29 64 58 32 29 0 0 32M35 16L56-7"},
    {'R', 8, 41, 4, "M0 0L0 64 20 64H39 46 20 28L0 28M21 28L41 0"},
    {'S', 5, 40, 5, "M37 58Q30 64 20 64H2 48C2 29 40 37 40 16V20 0Q8 0 0 7"},
    {'T', 2, 48, 2, "M0 64L48 64M24 64L24 0"},
    {'U', 8, 46, 8, "M0 64L0 23V23 0 46 23L46 64"},
    {'V', 2, 52, 2, "M0 64L26 0 52 64"},
    {'W', 3, 80, 3, "M0 64L19 0 40 62 61 0 80 64"},
    {'X', 3, 46, 3, "M1 64L46 0M45 64L0 0"},
    {'Y', 2, 48, 2, "M0 64L24 27 48 64M24 27L24 0"},
    {'Z', 5, 43, 5, "M1 64L42 64 0 0 43 0"},
    {'[', 9, 14, 4, "M14 71L0 71 0-15 14-15"},
    {'\\', 3, 27, 3, "M0 69L27-8"},
    {']', 4, 14, 9, "M0 71L14 71 14-15 0-15"},
    {'^', 6, 34, 6, "M0 38L17 64 34 38"},
    {'_', 1, 42, 1, "M0-14L42-14"},
    {'`', 8, 11, 8, "M0 71L11 61"},
    {'a', 5, 35, 7, "M3 42Q10 46 19 46H35 30L35 0M35 26L18 26H0 12 14 0C23 0 31 5 35 13"},
    {'b', 7, 38, 5, "M0 69L0 0M0 32C4 41 11 46 20 46H38 23 20 0C11 0 4 5 0 14"},
    {'c', 5, 34, 3, "M34 41Q29 46 21 46H0 23 21 0Q29 0 34 5"},
    {'d', 5, 38, 7, "M38 69L38 0M38 32C34 41 27 46 18 46H0 23 18 0C27 0 34 5 38 14"},
    {'e', 5, 38, 5, "M0 24L38 24V20 46 0 23 21 0Q30 0 36 4"},
    {'f', 2, 26, 0, "M9 0L9 55V23 69L26 69M0 46L24 46"},
    {'g', 5, 38, 7,
     "M38 46L38-1V19-20Q9-20 3-16M38 32C34 41 27 46 18 46H0 23 18 1C27 1 34 6 38 15"},
    {'h', 7, 35, 7, "M0 69L0 0M0 32C4 41 11 46 20 46H35 29L35 0"},
    {'i', 8, 0, 8, "M0 46L0 0D0 67"},
    {'j', -2, 11, 8, "M11 46L11-9V0-20D11 67"},
    {'k', 7, 33, 2, "M0 69L0 0M31 46L0 16M12 27L33 0"},
    {'l', 8, 10, 3, "M0 69L0 11V10 0"},
    {'m', 7, 60, 7, "M0 46L0 0M0 33C3 41 9 46 17 46H30 31L30 0M30 31C33 41 39 46 47 46H60 31L60 0"},
    {'n', 7, 35, 7, "M0 46L0 0M0 32C4 41 11 46 20 46H35 29L35 0"},
    {'o', 5, 41, 5, "M0 23V20 46 41 23 20 0 0 23"},
    {'p', 7, 38, 5, "M0 46L0-20M0 32C4 41 11 46 20 46H38 23 20 0C11 0 4 5 0 14"},
    {'q', 5, 38, 7, "M38 46L38-20M38 32C34 41 27 46 18 46H0 23 18 0C27 0 34 5 38 14"},
    {'r', 7, 23, 1, "M0 46L0 0M0 29C3 40 11 46 20 46L23 46"},
    {'s', 5, 31, 5, "M29 42Q23 46 15 46H1 35C1 21 31 27 31 12V15 0Q6 0 0 5"},
    {'t', 2, 26, 3, "M9 60L9 13V21 0L26 0M0 46L25 46"},
    {'u', 7, 35, 7, "M35 46L35 0M35 14C31 5 24 0 15 0H0 17L0 46"},
    {'v', 3, 38, 3, "M0 46L19 0 38 46"},
    {'w', 3, 64, 3, "M0 46L15 0 32 45 49 0 64 46"},
    {'x', 3, 36, 3, "M1 46L36 0M35 46L0 0"},
    {'y', 3, 39, 3, "M0 46L20 0M39 46L16-9Q12-20 3-20"},
    {'z', 5, 32, 5, "M1 46L31 46 0 0 32 0"},
    {'{', 4, 22, 4, "M22 71H10 59L10 40V0 28M0 28H10 16L10-3V22-15"},
    {'|', 10, 0, 10, "M0 72L0-18"},
    {'}', 4, 22, 4, "M0 71H12 59L12 40V22 28M22 28H12 16L12-3V0-15"},
    {'~', 6, 40, 6, "M0 24Q4 34 11 34C19 34 21 23 29 23Q36 23 40 33"},
    {0xa0, 0, 18, 0, ""},
    {u'¡', 9, 0, 9, "M0-18L0 26D0 45"},
    {u'¢', 6, 34, 5, "M34 50Q29 55 21 55H0 32 21 9Q29 9 34 14M20 67L20-3"},
    {u'£', 5, 40, 5, "M38 60Q33 64 25 64H9 47L9 14Q9 4 1 0L40 0M0 32L28 32"},
    {u'¤', 6, 40, 6, "M5 32V20 47 35 32 20 17 5 32M0 52L9 43M40 52L31 43M0 12L9 21M40 12L31 21"},
    {u'¥', 4, 44, 4, "M0 64L22 32 44 64M22 32L22 0M6 31L38 31M6 15L38 15"},
    {u'¦', 10, 0, 10, "M0 72L0 40M0 14L0-18"},
    {u'§', 6, 32, 6,
     "M29 63Q23 67 16 67H3 56C3 42 32 42 32 27Q32 20 24 16M8 41Q0 37 0 30C0 15 29 15 29 "
     "1V16-10Q8-10 2-6"},
    {u'¨', 8, 20, 8, "D0 66D20 66"},
    {u'©', 5, 68, 5, "M0 32V34 66 68 32 34-2 0 32M45 44Q41 48 35 48H20 32 35 16Q41 16 45 20"},
    {u'ª', 6, 22, 6, "M3 62Q7 64 12 64H22 55L22 34M22 50L11 50H0 42 9 34Q18 34 22 42"},
    {u'«', 5, 34, 5, "M14 40L0 24 14 8M34 40L20 24 34 8"},
    {u'¬', 6, 40, 6, "M0 36L40 36 40 16"},
    {u'®', 5, 68, 5, "M0 32V34 66 68 32 34-2 0 32M23 16L23 48 36 48H46 39 36 31L23 31M36 31L46 16"},
    {u'¯', 6, 26, 6, "M0 65L26 65"},
    {u'°', 6, 22, 6, "M0 53V11 64 22 53 11 42 0 53"},
    {u'±', 6, 40, 6, "M0 36L40 36M20 54L20 18M0 0L40 0"},
    {u'²', 5, 21, 5, "M1 66Q4 70 10 70H20 61C20 53 11 48 0 36L21 36"},
    {u'³', 5, 21, 5, "M1 67Q5 70 10 70H20 62 9 54M9 54H21 45 10 36Q4 36 0 39"},
    {u'´', 8, 11, 8, "M11 71L0 61"},
    {u'µ', 7, 35, 7, "M35 46L35 0M35 14C31 5 24 0 15 0H0 17M0 46L0-20"},
    {u'¶', 5, 38, 7, "M38-10L38 64 17 64H0 47 17 30L21 30M21 64L21-10"},
    {u'·', 9, 0, 9, "D0 28"},
    {u'¸', 8, 13, 8, "M7 0L5-8C16-8 16-20 5-20L0-20"},
    {u'¹', 5, 11, 7, "M0 64L11 70 11 36"},
    {u'º', 6, 24, 6, "M0 49V12 64 24 49 12 34 0 49"},
    {u'»', 5, 34, 5, "M0 40L14 24 0 8M20 40L34 24 20 8"},
    {u'¼', 5, 66, 4, "M0 58L10 64 10 32M50 64L12 0M61 0L61 32 42 9 66 9"},
    {u'½', 5, 67, 5, "M0 58L10 64 10 32M48 64L10 0M47 28Q50 32 56 32H66 23C66 16 57 11 46 0L67 0"},
    {u'¾', 5, 70, 4,
     "M1 61Q5 64 10 64H19 56 9 49M9 49H20 40 10 32Q4 32 0 35M56 64L18 0M65 0L65 32 46 9 70 9"},
    {u'¿', 5, 31, 4, "M31-12Q25-18 16-18H0-4C0 10 17 10 17 26D17 45"},
    {u'Æ', 2, 76, 5, "M0 0L34 64 76 64M42 64L42 0 76 0M42 33L72 33M10 18L42 18"},
    {u'Ð', 2, 57, 5, "M8 0L8 64 26 64H57 32 26 0L8 0M0 33L26 33"},
    {u'×', 8, 34, 8, "M0 45L34 11M34 45L0 11"},
    {u'Ø', 5, 58, 5, "M0 32V29 64 58 32 29 0 0 32M55 67L3-3"},
    {u'Þ', 8, 39, 4, "M0 64L0 0M0 50L20 50H39 32 20 14L0 14"},
    {u'ß', 7, 39, 4, "M0 0L0 51V17 69 33 55C33 45 20 44 20 36C20 27 39 26 39 12V25 0Q19 0 15 3"},
    {u'æ', 5, 68, 5,
     "M3 42Q9 46 18 46H33 30L33 18V14 0 0 12 17 25L68 25V51 46 33 23 52 0Q60 0 66 4"},
    {u'ð', 5, 40, 5, "M40 22V20 43 0 22 20 0 40 22C40 45 30 60 11 69M12 55L35 67"},
    {u'÷', 6, 40, 6, "M0 28L40 28D20 48D20 8"},
    {u'ø', 5, 41, 5, "M0 23V20 46 41 23 20 0 0 23M40 50L1-4"},
    {u'þ', 7, 38, 5, "M0 69L0-20M0 32C4 41 11 46 20 46H38 23 20 0C11 0 4 5 0 14"},
    {u'Đ', 2, 57, 5, "M8 0L8 64 26 64H57 32 26 0L8 0M0 33L26 33"},
    {u'đ', 5, 45, 2, "M38 69L38 0M38 32C34 41 27 46 18 46H0 23 18 0C27 0 34 5 38 14M22 59L45 59"},
    {u'ı', 8, 0, 8, "M0 46L0 0"},
    {u'Ł', 2, 42, 3, "M8 64L8 0 42 0M0 25L25 41"},
    {u'ł', 2, 22, 2, "M10 69L10 11V20 0M0 30L22 44"},
    {u'Œ', 5, 80, 5, "M80 64L30 64H0 32 30 0L80 0M46 64L46 0M46 33L76 33"},
    {u'œ', 5, 72, 5, "M0 23V18 46 37 23 18 0 0 23M37 24L72 24V55 46 37 23 56 0Q64 0 70 4"},
    {u'Δ', 3, 52, 3, "M0 0L26 64 52 0 0 0"},
    {u'Ω', 5, 54, 5, "M0 0L17 0 17 7C7 12 1 22 1 36V27 64 53 36C53 22 47 12 37 7L37 0 54 0"},
    {u'μ', 7, 35, 7, "M35 46L35 0M35 14C31 5 24 0 15 0H0 17M0 46L0-20"},
    {u'π', 4, 46, 4, "M0 46L46 46M11 46L10 0M35 46L35 9V44 0"},
    {u'–', 4, 40, 4, "M0 26L40 26"},
    {u'—', 3, 84, 3, "M0 26L84 26"},
    {u'‘', 7, 6, 5, "D1 54M0 54Q0 63 6 69"},
    {u'’', 5, 6, 7, "D5 67M6 67Q6 58 0 52"},
    {u'‚', 5, 6, 7, "D5 1M6 1Q6-8 0-14"},
    {u'“', 7, 24, 5, "D1 54M0 54Q0 63 6 69D19 54M18 54Q18 63 24 69"},
    {u'”', 5, 24, 7, "D5 67M6 67Q6 58 0 52D23 67M24 67Q24 58 18 52"},
    {u'„', 5, 24, 7, "D5 1M6 1Q6-8 0-14D23 1M24 1Q24-8 18-14"},
    {u'•', 9, 12, 9, "M0 29V6 35 12 29 6 23 0 29D6 29"},
    {u'…', 9, 50, 9, "D0 1D25 1D50 1"},
    {u'‹', 5, 14, 5, "M14 40L0 24 14 8"},
    {u'›', 5, 14, 5, "M0 40L14 24 0 8"},
    {u'€', 3, 48, 4, "M48 59Q42 64 33 64H8 32 33 0Q42 0 48 5M0 40L33 40M0 24L31 24"},
    {u'™', 5, 62, 6, "M0 64L22 64M11 64L11 38M35 38L35 64 48 44 62 64 62 38"},
    {u'←', 6, 56, 6, "M56 30L0 30M20 50L0 30 20 10"},
    {u'↑', 6, 40, 6, "M20 0L20 62M0 42L20 62 40 42"},
    {u'→', 6, 56, 6, "M0 30L56 30M36 50L56 30 36 10"},
    {u'↓', 6, 40, 6, "M20 62L20 0M0 20L20 0 40 20"},
    {u'−', 6, 40, 6, "M0 28L40 28"},
    {u'∞', 5, 62, 5, "M0 28V13 42C29 42 33 14 49 14H62 28 49 42C33 42 29 14 13 14H0 28"},
    {u'≈', 6, 40, 6,
     "M0 35Q4 44 11 44C19 44 21 35 29 35Q36 35 40 44M0 13Q4 22 11 22C19 22 21 13 29 13Q36 13 40 "
     "22"},
    {u'≠', 6, 40, 6, "M0 39L40 39M0 17L40 17M30 54L10 2"},
    {u'≤', 7, 38, 7, "M38 54L0 36 38 18M0 0L38 0"},
    {u'≥', 7, 38, 7, "M0 54L38 36 0 18M0 0L38 0"},
    {u'✓', 5, 50, 5, "M0 26L16 4 50 58"},
    {0xfffd, 4, 72, 4,
     "M0 30L36 72 72 30 36-12 0 30M27 43Q30 48 36 48H45 40C45 33 36 33 36 26D36 11"},
};

static const struct drawing missing = {0, 8, 36, 8, "M0 0L0 64 36 64 36 0 0 0"};

/* Narrow letters get serifs to fill a fixed width, and zero a mark to tell it from O. */
static const struct drawing fixed_width_drawings[] = {
    {'0', 0, 38, 0,
     "M0 32C0 53 7 64 19 64C31 64 38 53 38 32C38 11 31 0 19 0C7 0 0 11 0 32M19 36L19 28"},
    {'I', 0, 32, 0, "M0 64L32 64M16 64L16 0M0 0L32 0"},
    {'J', 0, 32, 0, "M10 64L32 64 32 17V15 0Q5 0 0 5"},
    {'f', 0, 36, 0, "M14 0L14 55V28 69L36 69M0 46L34 46"},
    {'i', 0, 36, 0, "M3 46L19 46 19 0M0 0L36 0D18 67"},
    {'j', 0, 26, 0, "M5 46L26 46 26-5V10-20L0-20D25 67"},
    {'l', 0, 36, 0, "M0 69L15 69 15 13V28 0L36 0"},
    {'r', 0, 30, 0, "M0 46L0 0M0 29C3 40 11 46 20 46Q26 46 30 43"},
    {'t', 0, 36, 0, "M13 62L13 14V27 0L36 0M0 46L35 46"},
    {u'ı', 0, 36, 0, "M3 46L19 46 19 0M0 0L36 0"},
};

enum placement {
    ABOVE,
    BELOW,
    BELOW_RIGHT,
    BESIDE
};

/* Each accent is drawn for a small letter, and centered on x = 0. */
static const struct accent {
    uint16_t combining;
    uint8_t placement;
    const char *strokes;
    const char *letters;
    const char16_t *accented;
} accents[] = {
    {0x300, ABOVE, "M-11 73L3 62", "AEIOUaeiou", u"ÀÈÌÒÙàèìòù"},
    {0x301, ABOVE, "M11 73L-3 62", "AEIOUYaeiouyCcNnSsZzRrLl", u"ÁÉÍÓÚÝáéíóúýĆćŃńŚśŹźŔŕĹĺ"},
    {0x302, ABOVE, "M-11 62L0 72 11 62", "AEIOUaeiouWwYy", u"ÂÊÎÔÛâêîôûŴŵŶŷ"},
    {0x303, ABOVE, "M-17 62Q-14 71-8 71C-2 71 2 62 8 62Q14 62 17 71", "ANOano", u"ÃÑÕãñõ"},
    {0x304, ABOVE, "M-12 65L12 65", "AEIOUaeiou", u"ĀĒĪŌŪāēīōū"},
    {0x306, ABOVE, "M-11 72V0 62 11 72", "AaGg", u"ĂăĞğ"},
    {0x307, ABOVE, "D0 67", "EeZzI", u"ĖėŻżİ"},
    {0x308, ABOVE, "D-10 66D10 66", "AEIOUYaeiouy", u"ÄËÏÖÜŸäëïöüÿ"},
    {0x30a, ABOVE, "M-8 68V0 76 8 68 0 60-8 68", "AaUu", u"ÅåŮů"},
    {0x30b, ABOVE, "M-2 72L-10 62M15 72L7 62", "OoUu", u"ŐőŰű"},
    {0x30c, ABOVE, "M-11 72L0 62 11 72", "CcDEeNnRrSsTZz", u"ČčĎĚěŇňŘřŠšŤŽž"},
    {0x30c, BESIDE, "M2 71L-1 59", "dtlL", u"ďťľĽ"},
    {0x326, BELOW, "M2-13L-2-22", "SsTt", u"ȘșȚț"},
    {0x327, BELOW, "M3 0L1-8C12-8 12-20 1-20L-4-20", "CcSsTt", u"ÇçŞşŢţ"},
    {0x328, BELOW_RIGHT, "M0 0C-12-6-12-20-1-20L2-20", "AaEeIiUu", u"ĄąĘęĮįŲų"},
};

static const struct drawing *search(const struct drawing *table, size_t count, uint32_t character) {
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (table[middle].character < character)
            low = middle + 1;
        else
            high = middle;
    }
    return low < count && table[low].character == character ? &table[low] : NULL;
}

static const struct drawing *find_drawing(uint32_t character, bool monospace) {
    const struct drawing *special =
        monospace ? search(fixed_width_drawings, SL_COUNT(fixed_width_drawings), character) : NULL;
    if (special)
        return special;
    if (character >= ' ' && character <= '~')
        return &drawings[character - ' '];
    return search(drawings, SL_COUNT(drawings), character);
}

static sl_glyph_design design_of(const struct drawing *drawing) {
    return (sl_glyph_design){drawing->left, drawing->width, drawing->right, drawing->strokes};
}

static sl_glyph_design accented_design(const struct accent *accent, char letter, bool monospace) {
    bool dotless = letter == 'i' && accent->placement == ABOVE;
    sl_glyph_design design = design_of(find_drawing(dotless ? u'ı' : (uint32_t)letter, monospace));
    design.accent = accent->strokes;
    design.accent_x = design.width / 2;
    if (design.width == 0)
        design.left = design.right = design.left + 3;
    if (accent->placement == ABOVE && (letter < 'a' || letter == 'l'))
        design.accent_y = SL_DESIGN_CAP_HEIGHT - SL_DESIGN_X_HEIGHT - 1;
    if (accent->placement == BELOW_RIGHT)
        design.accent_x = letter == 'e' ? design.width * 3 / 4 : design.width;
    if (accent->placement == BESIDE) {
        design.accent_x = letter == 'd' ? design.width + 14 : letter == 'l' ? 15 : 24;
        design.right += letter == 'd' || letter == 'l' ? 7 : 0;
    }
    return design;
}

bool sl_builtin_design(uint32_t character, bool monospace, sl_glyph_design *design) {
    const struct drawing *drawing = find_drawing(character, monospace);
    *design = design_of(drawing ? drawing : &missing);
    if (drawing)
        return true;
    for (const struct accent *accent = accents; accent < accents + SL_COUNT(accents); accent++) {
        for (size_t i = 0; accent->letters[i]; i++) {
            if (accent->accented[i] == character) {
                *design = accented_design(accent, accent->letters[i], monospace);
                return true;
            }
        }
    }
    return false;
}

static bool is_one_of(uint32_t character, const char *set) {
    return character && character < 128 && strchr(set, (int)character);
}

int sl_builtin_kerning(uint32_t first, uint32_t second) {
    static const char short_letters[] = "acdegmnopqrsu";
    switch (first) {
    case 'T':
    case 'Y':
        return is_one_of(second, short_letters) ? 8 : is_one_of(second, "AJ.,-vwyz") ? 7 : 0;
    case 'V':
    case 'W':
    case 'F':
        return is_one_of(second, short_letters) ? 3 : is_one_of(second, "AJ.,") ? 6 : 0;
    case 'P':
        return is_one_of(second, "AJ.,") ? 6 : 0;
    case 'A':
    case 'L':
        return is_one_of(second, "TVWY") ? 7 : is_one_of(second, "vwyCGOQU") ? 2 : 0;
    case 'r':
    case 'v':
    case 'w':
    case 'y':
        return is_one_of(second, ".,") ? 6 : 0;
    default:
        return 0;
    }
}

uint32_t sl_compose_accent(uint32_t letter, uint32_t combining) {
    for (const struct accent *accent = accents; accent < accents + SL_COUNT(accents); accent++)
        if (accent->combining == combining && is_one_of(letter, accent->letters))
            return accent->accented[strchr(accent->letters, (int)letter) - accent->letters];
    return 0;
}
