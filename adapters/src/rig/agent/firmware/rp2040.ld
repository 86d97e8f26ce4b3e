/* All in RAM, so the fixture's flash is left as it is. `../probe.rs` knows where the vectors and the mailbox are. */
MEMORY {
    RAM (rwx) : ORIGIN = 0x20000000, LENGTH = 64K
}

ENTRY(reset)

PHDRS {
    text PT_LOAD;
}

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text* .rodata* .data*) . = ALIGN(4); } > RAM :text
    .bss (NOLOAD) : { bss_start = .; *(.bss* COMMON) . = ALIGN(4); bss_end = .; } > RAM :NONE
    stack_top = ORIGIN(RAM) + LENGTH(RAM);
    mailbox = stack_top;
}
