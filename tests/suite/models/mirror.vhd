-- As mirror.sv, which explains each output.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity mirror is
  generic (delay, kilohms : integer; label_text : string);
  port (
    clk, rst_n, en, pwmi, scl, sda : in std_logic;
    millivolts : in std_logic_vector(15 downto 0);
    broken : in std_logic_vector(3 downto 0);
    dark : out std_logic_vector(3 downto 0);
    counts : out std_logic_vector(31 downto 0);
    flt, gate : out std_logic;
    pull : out std_logic := '0';
    stopwatch : out real;
    balance : out signed(7 downto 0)
  );
end entity;

architecture behaviour of mirror is
  signal late, echo : std_logic := '0';
begin
  late <= transport pwmi after delay * 1 ns;
  echo <= pwmi;
  dark(3) <= not (pwmi and not echo);
  dark(2) <= 'X' when broken(2) = '1' else '0';
  dark(1 downto 0) <= not ((late and not broken(1)) & pwmi);
  counts(31 downto 16) <= x"0001" when label_text = "a ""b"" `c` \" else x"0002";
  counts(15 downto 0) <= millivolts(15 downto 8) & std_logic_vector(to_unsigned(kilohms, 8));
  flt <= 'Z' when broken(0) = '1' else '1';
  gate <= clk;
  balance <= to_signed(-5, 8);

  process (en, rst_n)
    variable rose : time;
  begin
    if rst_n = '0' then
      stopwatch <= 0.0;
    elsif rising_edge(en) then
      rose := now;
    elsif falling_edge(en) then
      stopwatch <= real((now - rose) / 1 ns) / 1.0e3;
    end if;
  end process;

  process (scl, sda, rst_n)
    variable fell, risen, moved : time := 0 ns;
    variable shortest : time_vector(0 to 3);
    variable clocks : natural := 0;
    variable address, answer : unsigned(7 downto 0) := x"00";
  begin
    if rst_n = '0' then
      shortest := (others => 2550 ns);
    elsif rising_edge(scl) then
      shortest(0) := minimum(shortest(0), now - fell);
      shortest(2) := minimum(shortest(2), now - moved);
      risen := now;
      if clocks < 8 then
        address := address(6 downto 0) & sda;
      end if;
      clocks := clocks + 1;
    elsif falling_edge(scl) then
      if clocks = 0 then
        shortest(3) := minimum(shortest(3), now - moved);
      else
        shortest(1) := minimum(shortest(1), now - risen);
      end if;
      fell := now;
      if clocks mod 9 = 0 and clocks > 0 and clocks < 45 then
        answer := to_unsigned((shortest(clocks / 9 - 1) + 5 ns) / 10 ns, 8);
      end if;
      pull <= '0';
      if clocks >= 8 and address(7 downto 1) = 16#2F# then
        if clocks = 8 or address(0) = '0' then
          pull <= '1' when clocks mod 9 = 8;
        elsif clocks mod 9 /= 8 and clocks < 45 then
          pull <= not answer(7 - clocks mod 9);
        end if;
      end if;
    elsif sda'event then
      moved := now;
      if scl = '1' and sda = '0' then
        clocks := 0;
      end if;
    end if;
  end process;
end architecture;
