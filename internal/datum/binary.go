package datum

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"strings"
)

func hexKey(text string) (string, error) {
	if _, err := hex.DecodeString(text); err != nil {
		return "", errors.New("write two hexadecimal digits for each byte")
	}
	return strings.ToUpper(text), nil
}

func base64Key(text string) (string, error) {
	data, err := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(text), ""))
	if err != nil {
		return "", errors.New("write Base64 in groups of four characters, padded with =")
	}
	return base64.StdEncoding.EncodeToString(data), nil
}
