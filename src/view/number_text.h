/* Numbers as axes, legends and scales show them, whatever the locale. */
#ifndef TMAP_VIEW_NUMBER_TEXT_H
#define TMAP_VIEW_NUMBER_TEXT_H

#include <stdbool.h>
#include <stdint.h>

enum { NUMBER_TEXT_SIZE = 128 };

/* digits × 10^exponent */
typedef struct {
    int64_t digits;
    int exponent;
} Decimal;

/* The nearest double. */
double decimal_value(Decimal number);

/* To this many significant digits, without trailing zeros. */
Decimal decimal_of(double value, int digits);

/* The power of ten of its first digit. */
int decimal_magnitude(Decimal number);

/* With a true minus, and as many decimals as a negative exponent asks for. */
void number_text_plain(char text[NUMBER_TEXT_SIZE], Decimal number, bool grouped);

/* Such as 950, 20k or 2.5B. */
void number_text_short(char text[NUMBER_TEXT_SIZE], Decimal number);

/* As a multiple of 10^power, such as 2.5×10⁹. `bare` leaves out a factor of 1. */
void number_text_power(char text[NUMBER_TEXT_SIZE], Decimal number, int power, bool bare);

typedef struct {
    char text[NUMBER_TEXT_SIZE];
} WrittenNumber;

/* Written out to ten significant digits, with commas between its thousands. */
WrittenNumber grouped_number(double number);

#endif
