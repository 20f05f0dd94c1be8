using System.Text;

namespace Disparity.Data.Tests;

/// <summary>Writes the compound file in which Excel keeps an encrypted workbook. No password opens this one.</summary>
internal static class LockedWorkbook
{
    private const int Sector = 512;
    private const int StreamSectors = 8;
    private const int Free = -1;
    private const int EndOfChain = -2;
    private const int TableSector = -3;

    public static byte[] Bytes()
    {
        var bytes = new byte[Sector * (3 + 2 * StreamSectors)];
        using var writer = new BinaryWriter(new MemoryStream(bytes));

        // The header, and the table of sectors: itself, the directory, and two streams.
        writer.Write(Convert.FromHexString("D0CF11E0A1B11AE1"));
        Put(24, 0x3003E, 0x9FFFE, 6, 0, 0, 1, 1, 0, 4096, EndOfChain, 0, EndOfChain, 0, 0);
        Put(80, [.. Enumerable.Repeat(Free, 108)]);
        Put(Sector, [TableSector, EndOfChain, .. Chain(2), .. Chain(2 + StreamSectors), .. Enumerable.Repeat(Free, 110)]);
        Entry(0, "Root Entry", type: 5, right: Free, child: 1, start: EndOfChain, size: 0);
        Entry(1, "EncryptionInfo", type: 2, right: 2, child: Free, start: 2, size: Sector * StreamSectors);
        Entry(2, "EncryptedPackage", type: 2, right: Free, child: Free, start: 2 + StreamSectors, size: Sector * StreamSectors);

        // Standard encryption by AES-128 and SHA-1, then the sizes of the salt and of the password's hash.
        Put(3 * Sector, 0x20003, 0x24, 36, 0x24, 0, 0x660E, 0x8004, 128, 0x18, 0, 0, 0, 16, 0, 0, 0, 0, 0, 0, 0, 0, 20);
        return bytes;

        void Put(int position, params int[] numbers)
        {
            writer.Seek(position, SeekOrigin.Begin);
            Array.ForEach(numbers, writer.Write);
        }

        void Entry(int index, string name, int type, int right, int child, int start, int size)
        {
            var position = 2 * Sector + 128 * index;
            Encoding.Unicode.GetBytes(name).CopyTo(bytes, position);
            Put(position + 64, (2 * name.Length + 2) | (type << 16), Free, right, child);
            Put(position + 116, start, size);
        }
    }

    private static IEnumerable<int> Chain(int first) => Enumerable.Range(first + 1, StreamSectors - 1).Append(EndOfChain);
}
