/* The build's generator, which describes the commands and options in other languages. Each of
 * these prints, to standard output, what stands in for one @marker@ line of a template. */
#ifndef PACKAGING_DESCRIBE_H
#define PACKAGING_DESCRIBE_H

/* In roff, for trellismap.1.in. */
void print_manual_heading(void);
void print_manual_synopsis(void);
void print_manual_commands(void);
void print_manual_options(void);
void print_manual_examples(void);

/* In bash, for completion.bash.in. */
void print_completion_commands(void);
void print_completion_options(void);
void print_completion_values(void);

#endif
