/* The first 256 bytes of flash are left for the second-stage boot loader that suits the board's flash chip. */
MEMORY {
    FLASH (rx) : ORIGIN = 0x10000100, LENGTH = 2M - 256
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 264K
}

ENTRY(reset)

PHDRS {
    text PT_LOAD;
    data PT_LOAD;
}

SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text* .rodata*) . = ALIGN(4); } > FLASH :text
    .data : { data_start = .; *(.data*) . = ALIGN(4); data_end = .; } > RAM AT > FLASH :data
    .bss (NOLOAD) : { *(.bss* COMMON) . = ALIGN(4); bss_end = .; } > RAM :NONE
    data_image = LOADADDR(.data);
    stack_top = ORIGIN(RAM) + LENGTH(RAM);
}
